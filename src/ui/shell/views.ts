export type ElementModule<Element = HTMLElement> = { default: new () => Element };

export interface View {
  id: string;
  label: string;
  /** The link in the masthead that leads to it. */
  door: string;
  load(): Promise<ElementModule>;
}

const MODULES = import.meta.glob<ElementModule>('../*/view.ts');

/** Each door's views, by folder, in the order of the navigation. A folder's name stands in addresses. */
const DOORS: Record<string, Record<string, string>> = {
  Files: { files: 'Files' },
  'Match-ups': { 'match-ups': 'Match-ups' },
  Calibration: { calibration: 'Calibration' },
  'Model lab': { 'model-lab': 'Model lab' },
  Constellation: { constellation: 'All sensors on one scale', monitor: 'One sensor against the model' },
  'Further checks': { 'scale-ends': 'Coldest ocean and warm land' },
  'Plan and learn': {
    planner: 'Planner',
    simulator: 'Simulator',
    'taylor-lab': 'Taylor lab',
    'chapter-six': 'The 2008 study',
  },
  Workspace: { workspace: 'Workspace' },
};

export const VIEWS: View[] = Object.entries(DOORS).flatMap(([door, views]) =>
  Object.entries(views).map(([id, label]) => ({ id, label, door, load: MODULES[`../${id}/view.ts`] })),
);

export type ElementModule<Element = HTMLElement> = { default: new () => Element };

export interface View {
  id: string;
  label: string;
  load(): Promise<ElementModule>;
}

const MODULES = import.meta.glob<ElementModule>('../*/view.ts');

/** By folder, in the order of the navigation. */
const LABELS = {
  files: 'Files',
  'match-ups': 'Match-ups',
  calibration: 'Calibration',
  'scale-ends': 'Scale ends',
  'model-lab': 'Model lab',
  'taylor-lab': 'Taylor lab',
  planner: 'Planner',
  simulator: 'Simulator',
  workspace: 'Workspace',
};

export const VIEWS: View[] = Object.entries(LABELS)
  .map(([id, label]) => ({ id, label, load: MODULES[`../${id}/view.ts`] }))
  .filter(({ load }) => load);

import type { Listing } from './listing';

/** Calls that run in the caller's thread. They read small records, or have their heavy steps done by workers. */
export const LIGHT_CALLS = {
  addFiles: { load: () => import('./files/add-files'), doing: 'Reading files', files: 'adds' },
  answerQuestion: { load: () => import('./files/readings'), doing: 'Reading files', files: 'adds' },
  filesSettled: { load: () => import('./files/add-files'), files: 'needs' },
  files: { load: () => import('./files/list-files') },
  sensors: { load: () => import('./files/list-files') },
  inspect: { load: () => import('./files/list-files'), doing: 'Reading the file' },
  removeFiles: { load: () => import('./files/remove-files'), changes: ['files'] },
  reading: { load: () => import('./files/readings') },
  changeReading: { load: () => import('./files/readings'), doing: 'Reading files', files: 'adds' },
  mappings: { load: () => import('./files/mappings') },
  editMapping: { load: () => import('./files/mappings'), doing: 'Reading files', files: 'adds' },
  forgetMapping: { load: () => import('./files/mappings'), changes: ['files'] },
  exportMapping: { load: () => import('./files/mappings') },
  definedSensors: { load: () => import('./files/defined-sensors') },
  defineSensor: { load: () => import('./files/defined-sensors'), doing: 'Reading files', files: 'adds' },
  removeDefinedSensor: { load: () => import('./files/defined-sensors'), changes: ['files'] },
  exportDefinedSensor: { load: () => import('./files/defined-sensors') },

  match: { load: () => import('./runs/calibrate'), doing: 'Pairing pixels', files: 'needs' },
  matchUps: { load: () => import('./runs/calibrate'), doing: 'Finding match-ups', files: 'needs' },
  calibrate: {
    load: () => import('./runs/calibrate'),
    doing: 'Calibrating',
    files: 'needs',
    changes: ['runs'],
  },
  monitor: { load: () => import('./monitor/monitor'), doing: 'Monitoring', files: 'needs' },
  runs: { load: () => import('./runs/saved-runs') },
  removeRun: { load: () => import('./runs/saved-runs'), changes: ['runs'] },
  renameRun: { load: () => import('./results/rename-run'), changes: ['runs'] },
  sourceFiles: { load: () => import('./results/source-files') },
  applyCorrection: { load: () => import('./results/apply-correction'), doing: 'Correcting', files: 'adds' },

  simulate: { load: () => import('./model/simulate'), doing: 'Simulating' },
  tunings: { load: () => import('./tuning/saved-tunings') },
  exportTuning: { load: () => import('./tuning/saved-tunings') },
  renameTuning: { load: () => import('./tuning/saved-tunings'), changes: ['tunings'] },
  removeTuning: { load: () => import('./tuning/saved-tunings'), changes: ['tunings'] },
  simulateCategories: {
    load: () => import('./taylor-lab/shared-work'),
    doing: 'Filling the categories',
    files: 'needs',
  },
  buildTaylorTables: { load: () => import('./taylor-lab/shared-work'), doing: 'Building the Taylor tables' },

  coldReference: {
    load: () => import('./scale-ends/cold'),
    doing: 'Finding the cold reference',
    files: 'needs',
  },
  coldDifference: {
    load: () => import('./scale-ends/cold'),
    doing: 'Differencing cold references',
    files: 'needs',
  },
  landTarget: { load: () => import('./scale-ends/land'), doing: 'Calibrating over land', files: 'needs' },
  landPoints: { load: () => import('./scale-ends/land') },
  addLandPoints: {
    load: () => import('./scale-ends/land'),
    doing: 'Calibrating over land',
    files: 'needs',
    changes: ['runs'],
  },
  removeLandPoints: { load: () => import('./scale-ends/land'), changes: ['runs'] },

  loadExample: {
    load: () => import('./simulator/campaigns'),
    doing: 'Simulating the example',
    files: 'adds',
  },
  simulateCampaign: {
    load: () => import('./simulator/campaigns'),
    doing: 'Simulating orbits',
    files: 'adds',
  },
  exportCampaign: { load: () => import('./simulator/campaigns'), doing: 'Writing simulated orbits' },

  linkFiles: { load: () => import('./workspace/originals'), doing: 'Reading files', files: 'adds' },
  linkedPaths: { load: () => import('./workspace/originals') },
  exportWorkspace: {
    load: () => import('./workspace/workspace-export'),
    doing: 'Exporting the workspace',
    files: 'needs',
  },
  storage: { load: () => import('./workspace/storage') },
  workspaces: { load: () => import('./workspace/storage') },
  removeWorkspace: { load: () => import('./workspace/storage') },
  setStorageBudget: { load: () => import('./workspace/storage'), changes: ['files'] },
  freeSpace: { load: () => import('./workspace/storage'), changes: ['files'] },
} satisfies Record<string, Listing>;

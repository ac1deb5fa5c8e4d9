import type { Listing } from './listing';

/** Calls that run whole in one worker. */
export const WORKER_CALLS = {
  relabelFiles: { load: () => import('./files/relabel-files'), files: 'adds', changes: ['tunings'] },
  swathMap: { load: () => import('./files/swath-map'), doing: 'Reading the file' },
  stateAt: { load: () => import('./files/state-at'), doing: 'Reading ancillary fields' },

  breakdown: { load: () => import('./results/explore') },
  breakdowns: { load: () => import('./results/explore') },
  channelBoxes: { load: () => import('./results/explore') },
  inspectBox: { load: () => import('./results/explore') },
  statistics: { load: () => import('./results/explore') },
  biasAt: { load: () => import('./results/tie-points') },
  tiePoints: { load: () => import('./results/tie-points') },
  gainLines: { load: () => import('./results/tie-points') },
  compareRuns: { load: () => import('./results/compare') },
  compareMethods: { load: () => import('./results/compare'), doing: 'Comparing methods' },
  exportCsv: { load: () => import('./results/export-run'), doing: 'Writing CSV' },
  exportArrow: { load: () => import('./results/export-run'), doing: 'Writing Arrow' },
  exportReport: { load: () => import('./results/export-run'), doing: 'Writing the report' },
  exportNetcdf: { load: () => import('./results/export-netcdf'), doing: 'Writing netCDF' },
  exportSettings: { load: () => import('./results/export-run') },
  exportConstellation: {
    load: () => import('./network/export-constellation'),
    doing: 'Writing the constellation',
  },
  exportChapterSix: { load: () => import('./chapter-six/write-chapter'), doing: 'Writing the report' },
  exportSensor: { load: () => import('./results/export-sensor'), doing: 'Writing the sensor' },

  diagnose: { load: () => import('./faults/diagnose') },
  faultTables: { load: () => import('./faults/diagnose') },
  checkCorrection: { load: () => import('./faults/diagnose') },
  geolocation: { load: () => import('./faults/diagnose'), doing: 'Reading coasts', files: 'needs' },

  summariseProfile: { load: () => import('./model/lab') },
  modelSpectrum: { load: () => import('./model/lab') },
  modelAngles: { load: () => import('./model/lab') },
  modelAbsorption: { load: () => import('./model/lab') },
  modelSensitivities: { load: () => import('./model/lab') },
  predict: { load: () => import('./model/predict'), doing: 'Predicting' },
  tune: {
    load: () => import('./tuning/tune'),
    doing: 'Tuning the model',
    files: 'needs',
    changes: ['tunings'],
  },
  previewModel: { load: () => import('./tuning/preview') },
  modelEffects: { load: () => import('./tuning/preview') },
  evaluateTuning: { load: () => import('./tuning/tune') },
  saveTuning: { load: () => import('./tuning/tune'), changes: ['tunings'] },

  taylorSeries: { load: () => import('./taylor-lab/series') },
  taylorSteps: { load: () => import('./taylor-lab/series') },
  validateTaylor: { load: () => import('./taylor-lab/series'), doing: 'Validating the series' },
  taylorErrorsByOffset: {
    load: () => import('./taylor-lab/series'),
    doing: 'Validating by frequency offset',
  },
  exportTaylorCoefficients: {
    load: () => import('./taylor-lab/categories'),
    doing: 'Fitting the coefficients',
  },

  satellites: { load: () => import('./planner/satellites') },
  groundTracks: { load: () => import('./planner/satellites') },
  footprints: { load: () => import('./planner/satellites') },
  crossings: { load: () => import('./planner/search'), doing: 'Finding crossings', files: 'needs' },
  planCampaign: { load: () => import('./planner/search'), doing: 'Planning the campaign', files: 'needs' },
  transferStandards: {
    load: () => import('./planner/search'),
    doing: 'Ranking transfer standards',
    files: 'needs',
  },

  plantedOffsets: { load: () => import('./simulator/planted') },
  plantedBreakdown: { load: () => import('./simulator/planted') },
} satisfies Record<string, Listing>;

import * as analysis from './calls/analysis';
import * as ancillary from './calls/ancillary';
import * as files from './calls/files';
import * as methods from './calls/methods';
import * as model from './calls/model';
import * as planner from './calls/planner';
import * as runs from './calls/runs';
import * as scaleEnds from './calls/scale-ends';
import * as simulator from './calls/simulator';
import * as tuning from './calls/tuning';
import * as workspaces from './calls/workspaces';

/** The calls that the page itself uses. Their names are a promise to scripts. */
export const tiepoint = {
  ...files,
  ...runs,
  ...analysis,
  ...model,
  ...methods,
  ...tuning,
  ...ancillary,
  ...planner,
  ...simulator,
  ...scaleEnds,
  ...workspaces,
};

declare global {
  interface Window {
    tiepoint: typeof tiepoint;
  }
}

window.tiepoint = tiepoint;

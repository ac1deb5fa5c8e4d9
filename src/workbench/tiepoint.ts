import { createEngine, type Engine } from '../engine/create-engine';
import { track } from './activity';
import { announce } from './changes';
import { announceDeletion } from './deleted-workspaces';
import { poolSize, retireIdle, submit } from './pool';

const engine = createEngine({ workers: poolSize(), run: submit, show: track, release: retireIdle, announce });

/** The calls that the page itself uses, and that scripts are offered. */
export const tiepoint: Engine = {
  ...engine,
  async removeWorkspace(name, options) {
    await engine.removeWorkspace(name, options);
    announceDeletion(name);
  },
};

/** Fired on `window` with the run that a script in this tab has asked for, which the page then shows. */
export const SCRIPT_RUN_EVENT = 'tp-script-run';

declare global {
  interface Window {
    tiepoint: Engine;
  }
}

window.tiepoint = {
  ...tiepoint,
  async calibrate(...given) {
    const run = await tiepoint.calibrate(...given);
    dispatchEvent(new CustomEvent(SCRIPT_RUN_EVENT, { detail: run.id }));
    return run;
  },
};

import { createEngine, type Engine } from '../engine/create-engine';
import { track } from './activity';
import { announce } from './changes';
import { poolSize, submit } from './pool';

/** The calls that the page itself uses, and that scripts are offered. */
export const tiepoint = createEngine({ workers: poolSize(), run: submit, show: track, announce });

declare global {
  interface Window {
    tiepoint: Engine;
  }
}

window.tiepoint = tiepoint;

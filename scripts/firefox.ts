import { findOnPath } from '../command/find-browser';

/** The TIEPOINT_FIREFOX setting, then PATH. */
export function findFirefox(): string | undefined {
  return process.env.TIEPOINT_FIREFOX || findOnPath(['firefox-esr', 'firefox']);
}

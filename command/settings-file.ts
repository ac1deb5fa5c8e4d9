import { readFileSync } from 'node:fs';
import { decodeFile } from '../src/formats/readers/encodings';
import type { CalibrateOptions } from '../src/science/calibration/settings';
import { isRecord } from '../src/science/options/schema';
import type { HeadlessPage } from './headless-page';
import { WrongCall } from './wrong-call';

const FORMAT = 'tiepoint-settings';

export interface SettingsFile {
  path: string;
  version: unknown;
  settings: Partial<CalibrateOptions>;
}

/** Takes the page's settings file, or the options of `calibrate` alone. */
export function readSettings(path: string): SettingsFile {
  let json: unknown;
  try {
    json = JSON.parse(decodeFile(readFileSync(path)));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new WrongCall(
      code
        ? `${path}: The settings file cannot be read (${code}). Check the path.`
        : `${path}: The settings file is not JSON (${message}). Save it again from the Outputs tab.`,
    );
  }
  const file = isRecord(json) && !('format' in json || 'settings' in json) ? { settings: json } : json;
  const { format = FORMAT, version = 1, settings } = (isRecord(file) ? file : {}) as Record<string, unknown>;
  if (format !== FORMAT || !isRecord(settings))
    throw new WrongCall(`${path}: This is not a settings file. Save one from the Outputs tab.`);
  return { path, version, settings };
}

/** Has the page check them before any orbit is read. */
export async function checkSettings(
  page: HeadlessPage,
  { path, version, settings }: SettingsFile,
): Promise<void> {
  const whole = {
    format: FORMAT,
    version,
    settings: { reference: 'reference', target: 'target', ...settings },
  };
  const [{ status, message }] = await page.addText('settings.json', JSON.stringify(whole));
  if (status === 'refused') throw new WrongCall(`${path}: ${message}`);
}

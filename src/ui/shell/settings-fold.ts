import type { TemplateResult } from 'lit';
import { departures } from '../../science/analysis/setting-changes';
import { fold } from '../kit';
import { storedSettings } from './settings';

/** A fold for the run's settings of these names, screens and a method's options among them. */
export function settingsFold(title: string, keys: string[], content: unknown, open = false): TemplateResult {
  return fold(
    title,
    departures(storedSettings()).some(({ key }) => keys.includes(key)),
    content,
    open,
  );
}

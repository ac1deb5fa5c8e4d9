import { listed } from '../message-text';
import type { OpenedSource } from './opened-source';

/** Notes the fields of a grid that are not used. */
export function withIgnored(opened: OpenedSource, names: string[]): OpenedSource {
  const ignored = [...new Set(names)];
  if (ignored.length === 0) return opened;
  return {
    ...opened,
    index: { ...opened.index, ignored },
    warnings: [...opened.warnings, `Ignored fields, which are unknown or not needed: ${listed(ignored)}.`],
  };
}

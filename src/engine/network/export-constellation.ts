import * as v from 'valibot';
import {
  CONSTELLATION_TABLES,
  constellationCsv,
  type ConstellationTableName,
} from '../../formats/writers/constellation-tables';
import { constellationReport } from '../../formats/writers/report/constellation';
import { oneOf } from '../../science/options/schema';
import { argument, defineCall } from '../call';
import { loadConstellation } from './stored-constellation';

export type ConstellationExport = ConstellationTableName | 'report';

/** One of a constellation's tables as CSV, or its report as HTML. */
export const exportConstellation = defineCall({
  takes: [
    argument('id', v.string('an id from calibrateAll()')),
    argument('table', oneOf([...Object.keys(CONSTELLATION_TABLES), 'report'] as ConstellationExport[])),
  ],
  async handle({ id, table }): Promise<Blob> {
    const constellation = await loadConstellation(id);
    return table === 'report'
      ? new Blob([constellationReport(constellation)], { type: 'text/html' })
      : new Blob([constellationCsv(constellation, table)], { type: 'text/csv' });
  },
});

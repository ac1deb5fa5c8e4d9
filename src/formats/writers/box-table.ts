import { flatSettings, type RunWithModel } from '../../science/analysis/flat-settings';
import type { Leg } from '../../science/calibration/leg';
import type { Run } from '../../science/calibration/run';
import type { BoxSide } from '../../science/collocation/boxes';
import { tableToArrow } from '../arrow';
import { csvLine, type CsvValue } from './csv';
import { rounded, runColumns } from './run-tables';

type Columns = Record<string, Float64Array>;

/** Repeated on every row of the CSV. The table of biases, under the same run id, has all the others. */
const MAIN_SETTINGS = ['gases', 'sea', 'tuning', 'state', 'max_minutes', 'max_km', 'box_deg'];

function sideColumns(role: string, side: BoxSide): Columns {
  const columns: Columns = {
    ascending: side.ascending,
    scan_position: side.scanPosition,
    orbit_phase_deg: side.orbitPhaseDeg,
    beta_deg: side.betaDeg,
    pixels: side.pixels,
  };
  for (const { name, tbK, stdK, eiaDeg } of side.channels) {
    Object.assign(columns, {
      [`tb_${name}_k`]: tbK,
      [`spread_${name}_k`]: stdK,
      [`eia_${name}_deg`]: eiaDeg,
    });
  }
  return Object.fromEntries(Object.entries(columns).map(([name, column]) => [`${role}_${name}`, column]));
}

function boxColumns({ boxes, state, channels }: Leg): Columns {
  const results = channels.flatMap(({ name, deltaK, predictedK, frequencyStepK, angleStepK }) => [
    [`delta_${name}_k`, deltaK],
    [`predicted_${name}_k`, predictedK],
    [`frequency_step_${name}_k`, frequencyStepK],
    [`angle_step_${name}_k`, angleStepK],
  ]);
  return {
    lat_deg: boxes.latDeg,
    lon_deg: boxes.lonDeg,
    crossing: boxes.crossing,
    pairs: boxes.pairs,
    distance_km: boxes.distanceKm,
    target_lag_minutes: boxes.target.timeMs.map(
      (timeMs, row) => (timeMs - boxes.reference.timeMs[row]) / 60_000,
    ),
    sst_c: state.sstC,
    wind_ms: state.windMs,
    vapour_mm: state.vapourMm,
    cloud_mm: state.cloudMm,
    ...Object.fromEntries(results),
    ...sideColumns('reference', boxes.reference),
    ...sideColumns('target', boxes.target),
  };
}

/** In a chain the `reference_` columns, whose names scripts rely on, describe the transfer standard. */
function referenceColumnsHold({ settings: { reference, via } }: Run): string {
  return via ? `${via} (transfer standard), corrected to ${reference}` : reference;
}

/** The transfer standard's Tb as it observed them, and what the first leg added. */
function transferColumns({ legs: [first, second] }: Run, { boxes }: Leg): Columns {
  if (!second) return {};
  const columns = boxes.reference.channels.flatMap(({ name, tbK }) => {
    const addedK = first.channels.find((channel) => channel.name === name)?.deltaK ?? NaN;
    return [
      [`via_observed_tb_${name}_k`, tbK.map((correctedK) => correctedK - addedK)],
      [`via_correction_${name}_k`, tbK.map(() => addedK)],
    ];
  });
  return Object.fromEntries(columns);
}

/** One row per kept box. */
export function boxesToCsv({ run, model }: RunWithModel, leg: Leg): Blob {
  const settings = flatSettings({ run, model });
  const about = {
    ...runColumns(run),
    run_id: run.id,
    ...Object.fromEntries(MAIN_SETTINGS.map((name) => [name, settings[name]])),
  };
  const columns = boxColumns(leg);
  const transfer = transferColumns(run, leg);
  const cells = (some: Columns, row: number): CsvValue[] =>
    Object.values(some).map((column) => rounded(column[row]));
  const lines = Array.from(leg.boxes.target.timeMs, (timeMs, row) =>
    csvLine([
      new Date(timeMs).toISOString(),
      ...cells(columns, row),
      ...Object.values(about),
      referenceColumnsHold(run),
      ...cells(transfer, row),
    ]),
  );
  const header = [
    'time',
    ...Object.keys(columns),
    ...Object.keys(about),
    'reference_columns_hold',
    ...Object.keys(transfer),
  ];
  return new Blob([csvLine(header), ...lines], {
    type: 'text/csv',
  });
}

/** The same columns at full precision, with the settings in the schema's metadata. */
export function boxesToArrow(run: Run, leg: Leg): Blob {
  const metadata = {
    run_id: run.id,
    version: run.appVersion,
    algorithm: run.algorithm ?? '',
    simulated: String(run.simulated),
    settings: JSON.stringify(run.settings),
    reference_columns_hold: referenceColumnsHold(run),
  };
  const bytes = tableToArrow(
    { time_unix_ms: leg.boxes.target.timeMs, ...boxColumns(leg), ...transferColumns(run, leg) },
    metadata,
  );
  return new Blob([bytes], { type: 'application/vnd.apache.arrow.file' });
}

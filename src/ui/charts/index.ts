// Importing this also defines <tp-chart> and <tp-map>.
import './chart';
import './map';

export * from './binning';
export type { Chart, ChartLayout, ChartPoint, ChartRange, Trace } from './chart';
export { channelMarker } from './channel-marker';
export * from './colours';
export { escapeLabel } from './escape';
export type { ChartTable } from './trace-table';

// Importing the kit also defines its elements.
import './checkbox';
import './number-field';
import './select';
import './table';
import './text-field';

export { attempt } from './attempt';
export { caption, SIMULATED_MARK } from './caption';
export { askForText, confirmAction } from './dialog';
export { download, downloadCsv, fileStem } from './download';
export { LightElement, uniqueId, type ValueEvent } from './element';
export { changedBadge, fold } from './fold';
export * from './format';
export { Loader, type LoadOptions } from './loader';
export * from './notices';
export { paged } from './pager';
export { navigate, viewHref } from './route';
export { choicesOf, type Choice } from './select';
export type { TableColumn } from './table';
export { tabs, type Tab } from './tabs';
export { RouteWatcher, UrlState } from './url-state';

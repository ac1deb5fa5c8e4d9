import { DEFAULT_WORKSPACE, selectWorkspace } from '../store/database';

/** Fixed for the life of the page: another workspace is another address. */
export const workspaceName =
  new URLSearchParams(location.search).get('workspace')?.trim() || DEFAULT_WORKSPACE;

selectWorkspace(workspaceName);

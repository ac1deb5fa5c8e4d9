import { DEFAULT_WORKSPACE } from '../../store/database';
import { onWorkspaceDeleted } from '../../workbench/deleted-workspaces';
import { workspaceName } from '../../workbench/workspace-name';

const PARAM = 'deleted';

/** The workspace whose deletion brought this page here. It is said once, so it leaves the address. */
export const deletedWorkspace = new URLSearchParams(location.search).get(PARAM);
if (deletedWorkspace !== null) {
  const address = new URL(location.href);
  address.searchParams.delete(PARAM);
  history.replaceState(null, '', address);
}

/** A page that stayed would make the store again the next time it looked at it. */
export function leaveDeletedWorkspace(): void {
  const query = new URLSearchParams(location.search);
  query.set('workspace', DEFAULT_WORKSPACE);
  query.set(PARAM, workspaceName);
  location.replace(`?${query}`);
}

onWorkspaceDeleted((name, inThisTab) => name === workspaceName && !inThisTab && leaveDeletedWorkspace());

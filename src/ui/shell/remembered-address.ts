import { onWorkspaceDeleted } from '../../workbench/deleted-workspaces';
import { workspaceName } from '../../workbench/workspace-name';
import { readLocalSetting, writeLocalSetting } from '../kit/local-setting';
import { currentRoute, navigate, onRouteChange } from '../kit/route';

const keyOf = (workspace: string): string => `settings.${workspace}`;

/** Settings live in the address, which a closed tab loses. A visit with a bare address gets the last ones back. */
export function rememberSettings(): void {
  const saved = readLocalSetting(keyOf(workspaceName));
  if (saved && !location.hash)
    navigate('files', Object.fromEntries(new URLSearchParams(saved)), { replace: true });
  onRouteChange(() => writeLocalSetting(keyOf(workspaceName), currentRoute().params.toString()));
  onWorkspaceDeleted((name) => {
    writeLocalSetting(keyOf(name), '');
    if (name !== workspaceName) return;
    const { view, params } = currentRoute();
    navigate(view, Object.fromEntries([...params.keys()].map((key) => [key, undefined])), { replace: true });
  });
}

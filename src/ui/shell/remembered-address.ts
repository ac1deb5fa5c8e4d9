import { workspaceName } from '../../workbench/workspace-name';
import { readLocalSetting, writeLocalSetting } from '../kit/local-setting';
import { currentRoute, navigate, onRouteChange } from '../kit/route';

const KEY = `settings.${workspaceName}`;

/** Settings live in the address, which a closed tab loses. A visit with a bare address gets the last ones back. */
export function rememberSettings(): void {
  const saved = readLocalSetting(KEY);
  if (saved && !location.hash)
    navigate('files', Object.fromEntries(new URLSearchParams(saved)), { replace: true });
  onRouteChange(() => writeLocalSetting(KEY, currentRoute().params.toString()));
}

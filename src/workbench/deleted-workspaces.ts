type Listener = (name: string, inThisTab: boolean) => void;

const listeners = new Set<Listener>();
/** One channel for every workspace, since any tab can delete any of them. */
const otherTabs = new BroadcastChannel('tiepoint-deleted-workspaces');
otherTabs.onmessage = ({ data }: MessageEvent<string>): void =>
  listeners.forEach((tell) => tell(data, false));

export function announceDeletion(name: string): void {
  otherTabs.postMessage(name);
  listeners.forEach((tell) => tell(name, true));
}

/** Returns a function that stops listening. */
export function onWorkspaceDeleted(listener: Listener): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

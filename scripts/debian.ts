import { execSync } from 'node:child_process';
import { findOnPath } from '../command/find-browser';

export const canUseApt = (): boolean => process.getuid?.() === 0 && findOnPath(['apt-get']) !== undefined;

export function installWithApt(name: string): void {
  execSync(`apt-get update && apt-get install -y ${name}`, {
    stdio: 'inherit',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}

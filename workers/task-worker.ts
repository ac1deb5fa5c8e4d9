import { expose } from 'comlink';
import { selectWorkspace } from '../src/store/database';
import { connect, work } from '../src/workbench/worker-side';

selectWorkspace(self.name);
expose({ connect, work });

import { installHook } from './install-hook';
import { safely } from './safely';

safely(installHook);

import { safely } from '../../hook/safely';
import { watchRelays } from './watch-relays';

safely(watchRelays);

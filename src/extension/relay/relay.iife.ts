import { installRelay } from './install-relay';

installRelay();

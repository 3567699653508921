/** Ends the name of each recording that the fixture saves, so that the command finds it. */
export const RECORDING_SUFFIX = '.querytrail.json';

export const isFirefox = location.protocol === 'moz-extension:';

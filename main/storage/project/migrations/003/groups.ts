export const groups = '';

export const detection = '';

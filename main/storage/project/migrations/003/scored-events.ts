export const scoredEvents = '';

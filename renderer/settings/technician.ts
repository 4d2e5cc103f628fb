import { app } from '../base/application.svelte.ts';

/** Gives the name as it is kept. Signing at a colleague's desk does not change who is working there. */
export async function rememberTechnician(typed: string): Promise<string> {
  const technician = typed.trim();
  if (app.preferences.technician === '') await app.setPreferences({ technician });
  return technician;
}

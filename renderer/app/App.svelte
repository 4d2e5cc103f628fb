<script lang="ts">
  import { setTheme } from '../design/theme.svelte.ts';
  import { app } from './application.svelte.ts';
  import Messages from './Messages.svelte';

  $effect.pre(() => setTheme(app.preferences.theme));
</script>

<main><h1>Spindlescope</h1></main>
<Messages />

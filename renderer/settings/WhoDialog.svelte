<script lang="ts">
  import { app } from '../base/application.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';

  const { onclose }: { onclose: () => void } = $props();

  const submission = new Submission();
  let name = $state(app.preferences.technician);

  async function save(): Promise<void> {
    if (await submission.run(() => app.setPreferences({ technician: name.trim() }))) onclose();
  }
</script>

<Dialog title="Who is working?" {onclose} onsubmit={save}>
  <label class="field">
    <span>Your name</span>
    <input
      required
      pattern=".*\S.*"
      maxlength="500"
      autocomplete="off"
      bind:value={name}
      {@attach (input) => input.select()}
    />
    <small>It goes with each of your edits, beside this computer’s account, and on your draft reports.</small>
  </label>
  <ProblemNotice problem={submission.problem} />
  {#snippet action()}<button class="primary" disabled={submission.busy}>Continue</button>{/snippet}
</Dialog>

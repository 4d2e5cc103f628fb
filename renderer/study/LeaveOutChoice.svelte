<!-- @component The kinds of scored event whose time is not counted: for one search, or as the project's default. -->
<script lang="ts">
  import {
    LEAVE_OUT_KINDS,
    LEAVE_OUT_NAMES,
    listLeftOut,
    SCORED_KIND_NAMES,
    type LeaveOut,
  } from '../../core/model/scored-events.ts';
  import type { DetectionSettings } from '../../core/model/spindle.ts';

  let { settings = $bindable() }: { settings: DetectionSettings } = $props();

  /** The default is left unsaid, so that equal settings are written alike. */
  function leaveOut(name: LeaveOut, out: boolean): void {
    const names = LEAVE_OUT_NAMES.filter((one) => (one === name ? out : listLeftOut(settings).includes(one)));
    if (String(names) === String(listLeftOut(undefined))) delete settings.leaveOut;
    else settings.leaveOut = names;
  }
</script>

<fieldset class="field">
  <legend>Leave out the time that the laboratory scored as</legend>
  <div class="row">
    {#each LEAVE_OUT_NAMES as name (name)}
      <label class="choice">
        <input
          type="checkbox"
          bind:checked={() => listLeftOut(settings).includes(name), (out) => leaveOut(name, out)}
        />
        {SCORED_KIND_NAMES[LEAVE_OUT_KINDS[name]].title}
      </label>
    {/each}
  </div>
</fieldset>

<style>
  .row {
    gap: var(--space-4);
  }
</style>

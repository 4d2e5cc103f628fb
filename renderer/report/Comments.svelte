<!-- @component The technician's comments. They are saved a moment after typing stops, and on leaving the field. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { call } from '../base/api.ts';
  import { flushOnClose } from '../base/flush-on-close.ts';
  import type { OpenStudy } from '../study/open-study.svelte.ts';

  const PAUSE_MILLISECONDS = 800;

  const { study }: { study: OpenStudy } = $props();
  const { id: studyId, saves, record } = untrack(() => study);
  let comments = $state(record.comments);
  let timer: ReturnType<typeof setTimeout> | undefined;

  function saveSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(save, PAUSE_MILLISECONDS);
  }

  function save(): void {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    const change = { studyId, comments };
    void saves.add(() => call('study.update', change));
  }

  $effect(() => flushOnClose({ flush: save }));
  onDestroy(save);
</script>

<label class="field">
  <span>Comments</span>
  <textarea
    rows="4"
    maxlength="20000"
    placeholder="What the physician should know about this night"
    bind:value={comments}
    oninput={saveSoon}
    onblur={save}></textarea>
</label>

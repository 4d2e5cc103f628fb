<!-- @component Stages, lights and spindles laid on the recording, by which a wrong start or code shows at a glance. -->
<script lang="ts">
  import type { AnnotationsPreview } from '../../core/contract/intake.ts';
  import { elapsedSeconds, type RecordingInfo } from '../../core/model/recording.ts';
  import { listSwitches } from '../../core/model/staging.ts';
  import { formatClock } from '../../core/text/times.ts';

  const ROWS = ['W', 'R', 'N1', 'N2', 'N3'] as const;
  const [ROW, LEFT, AXIS, TICKS] = [12, 26, 18, 4];

  const { info, annotations }: { info: RecordingInfo; annotations: AnnotationsPreview } = $props();
  const { hypnogram, lights, onsets } = $derived(annotations);

  let width = $state(600);
  const length = $derived(elapsedSeconds(info));
  const x = (time: number) => LEFT + (time / length) * (width - LEFT - 1);
  const rows = $derived(hypnogram.length > 0 ? ROWS : []);
  const height = $derived((rows.length + Number(onsets.length > 0)) * ROW);
  const ticks = $derived(Array.from({ length: TICKS + 1 }, (_, i) => (i * length) / TICKS));
  const clock = (time: number) => formatClock(info.start, time);

  const marks = $derived(listSwitches(lights));
  const caption = $derived(
    [
      hypnogram.length > 0 &&
        `Staged from ${clock(hypnogram[0].start)} to ${clock(hypnogram[hypnogram.length - 1].end)}`,
      ...marks.map(({ light, time }) => `Lights ${light} at ${clock(time)}`),
      onsets.length > 0 && `First spindle at ${clock(onsets[0])}`,
    ]
      .filter(Boolean)
      .join(' · '),
  );
</script>

<figure bind:clientWidth={width}>
  <svg width="100%" height={height + AXIS} role="img" aria-label="The file laid on the night">
    {#each info.segments as { start, end } (start)}
      <rect x={x(start)} width={x(end) - x(start)} {height} fill="var(--well)" />
    {/each}
    {#each rows as stage, row (stage)}<text y={row * ROW + 10}>{stage}</text>{/each}
    {#each hypnogram as { start, end, stage } (start)}
      <rect
        x={x(start)}
        y={ROWS.indexOf(stage) * ROW + 1}
        width={Math.max(x(end) - x(start), 0.5)}
        height={ROW - 2}
        fill="var(--stage-{stage})"
      />
    {/each}
    <path d={onsets.map((onset) => `M${x(onset)} ${height - ROW + 2}v${ROW - 4}`).join('')} stroke="var(--set-2)" />
    <path d={marks.map(({ time }) => `M${x(time)} 0v${height}`).join('')} stroke="var(--text)" stroke-dasharray="3 2" />
    {#each ticks as time, i (i)}
      <path d="M{x(time)} {height}v3" stroke="var(--border-strong)" />
      <text x={x(time)} y={height + 14} text-anchor={i === 0 ? 'start' : i === TICKS ? 'end' : 'middle'}>
        {clock(time)}
      </text>
    {/each}
  </svg>
  <figcaption class="muted"><small>{caption}</small></figcaption>
</figure>

<style>
  svg {
    display: block;
  }

  text {
    fill: var(--muted);
    font-size: var(--text-xs);
  }
</style>

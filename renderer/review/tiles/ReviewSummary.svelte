<!-- @component After the last screen of spindles, near misses or doubtful tiles: how much was seen, and what is left. -->
<script lang="ts">
  import { describeSeen } from '../../../core/review/progress.ts';
  import { isDoubtful, isJudged, listTiles } from '../../../core/review/tiles.ts';
  import { formatCount } from '../../../core/text/numbers.ts';
  import { navigation } from '../../navigation/navigation.svelte.ts';
  import type { Review } from '../review.svelte.ts';
  import ChannelTable from './ChannelTable.svelte';
  import StepCard from './StepCard.svelte';
  import type { TileScreen } from './tile-screen.svelte.ts';

  const { review, screen }: { review: Review; screen: TileScreen } = $props();
  const { resolved } = $derived(review.study);
  const { fill } = $derived(screen);
  const open = $derived(listTiles(resolved.results).filter((tile) => !isJudged(tile) || screen.isChanged(tile)));
  const spindles = $derived(open.filter(({ isNearMiss }) => !isNearMiss).length);
  const nearMisses = $derived(open.length - spindles);
  const left = $derived(fill === 'doubtful' ? open.filter(isDoubtful).length : fill === 'spindles' ? spindles : 0);
  const title = $derived.by(() => {
    if (left > 0) return `${formatCount(left, 'tile is', 'tiles are')} not confirmed`;
    if (spindles === 0) return 'Every spindle is reviewed';
    return fill === 'doubtful'
      ? 'Nothing doubtful is left'
      : `${formatCount(spindles, 'spindle has', 'spindles have')} not been seen`;
  });

  function showNearMisses(): void {
    if (fill === 'near misses') screen.begin(fill);
    else review.show('near misses');
  }
</script>

<StepCard
  {title}
  offers={[
    left > 0 && { label: 'Look at them', run: () => screen.begin(fill) },
    {
      label: review.study.locked ? 'Go to the report' : 'Read the report and sign',
      run: () => navigation.show('report'),
    },
    fill !== 'spindles' &&
      spindles > 0 && { label: 'Review every spindle', key: 'F', run: () => review.show('spindles') },
    spindles === 0 &&
      nearMisses > 0 && {
        label: `Look through ${formatCount(nearMisses, 'near miss', 'near misses')}`,
        key: 'N',
        run: showNearMisses,
      },
  ]}
>
  <p data-seen>{describeSeen(resolved.results)}</p>
  <ChannelTable study={resolved} />
  {#if spindles === 0 && nearMisses > 0}
    <p class="muted">
      Near misses are bursts that the detector left out. Each counts only if you make it a spindle.
      {#if review.view.tileOrder !== 'By time'}The likeliest come first, so stop when the screens hold no more.{/if}
    </p>
  {/if}
</StepCard>

import { on } from 'svelte/events';

const MOVING_KEYS = /^(Arrow|Page|Home$|End$)/;
const SCROLLING_KEYS = /^(ArrowUp|ArrowDown|Page)/;

/** True if the focused control has its own use for the key. All other keys work wherever the focus is. */
export function controlWants({ key, target }: KeyboardEvent): boolean {
  if (document.querySelector(':popover-open:not([popover=manual])')) return true;
  if (!(target instanceof HTMLElement) || key === 'Escape') return false;
  if (target.matches('select')) return true;
  if (target.matches('input')) return MOVING_KEYS.test(key);
  if (target.closest('aside') && SCROLLING_KEYS.test(key)) return true;
  return key === 'Enter' && target.matches('button, summary');
}

/** After the mouse has worked a control, the arrow keys should turn pages again and not change that control. */
export function returnFocusAfterMouse(focusTraces: () => void): (screen: HTMLElement) => () => void {
  return (screen) => {
    let byMouse = false;
    const settle = (event: Event): void => {
      const unfinished =
        event.type === 'click' && event.target instanceof Element && event.target.closest('select, table');
      if (!byMouse || unfinished) return;
      // By then a dialog or a menu that the click opens has the focus.
      setTimeout(() => document.querySelector('dialog[open], :popover-open:not([popover=manual])') ?? focusTraces());
    };
    const stops = [
      on(screen, 'pointerdown', () => (byMouse = true)),
      on(window, 'keydown', () => (byMouse = false), { capture: true }),
      on(screen, 'click', settle),
      on(screen, 'change', settle),
    ];
    return () => stops.forEach((stop) => stop());
  };
}

import type { Feed } from "./feed";

const AT_END = 4;
/** More is fetched when the reader is this near to an edge of what is held. */
const NEAR_EDGE = 500;
const LEAST_LINE_HEIGHT = 20;

export interface SteadyScroll {
  /** Call once the feed's lines are drawn. */
  settle(): void;
  toEnd(): Promise<void>;
  stop(): void;
}

export function lineElement(scroller: HTMLElement, id: number | undefined): HTMLElement | null {
  return scroller.querySelector(`[data-entry="${id}"]`);
}

/**
 * Starts a feed in a scrolling element. It keeps to the end until the person scrolls up, and from then on keeps the
 * line that they read where it is, whatever comes or goes around it. Browsers do that only in part, Safari not at all.
 */
export function steadyScroll(
  scroller: HTMLElement,
  feed: Feed,
  startAt: number | undefined,
  onFollowing: (following: boolean) => void,
): SteadyScroll {
  let wanted = startAt;
  let following = startAt === undefined;
  let lastTop = 0;
  let anchor: { line: HTMLElement; offset: number } | undefined;

  const gap = (): number => scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight;

  function follow(now: boolean): void {
    if (following !== now) onFollowing(now);
    following = now;
  }

  /** Notes where the person is: at the opened line if that is in sight, or else at the first that is. */
  function remember(): void {
    const { scrollTop, clientHeight } = scroller;
    if (scrollTop < lastTop && gap() > AT_END) follow(false);
    lastTop = scrollTop;
    if (following) return;
    const inSight = [...scroller.querySelectorAll<HTMLElement>("[data-entry]")].filter(
      ({ offsetTop, offsetHeight }) => offsetTop + offsetHeight > scrollTop && offsetTop < scrollTop + clientHeight,
    );
    const line = inSight.find((one) => one.hasAttribute("aria-current")) ?? inSight[0];
    anchor = line && { line, offset: line.offsetTop - scrollTop };
  }

  function lookAround(): void {
    const { page } = feed.store.getState();
    if (page && !page.newer && gap() <= AT_END) follow(true);
    remember();
    if (following ? scroller.scrollTop === 0 : scroller.scrollTop < NEAR_EDGE) feed.extend("older");
    if (gap() < NEAR_EDGE) feed.extend("newer");
  }

  function settle(): void {
    if (!feed.store.getState().page) return;
    const start = wanted === undefined ? null : lineElement(scroller, wanted);
    wanted = undefined;
    if (start) anchor = { line: start, offset: scroller.clientHeight / 2 };
    if (following) scroller.scrollTop = scroller.scrollHeight;
    else if (anchor?.line.isConnected) {
      const top = anchor.line.offsetTop - anchor.offset;
      // Setting it needlessly would cut a smooth scroll short.
      if (Math.abs(top - scroller.scrollTop) >= 1) scroller.scrollTop = top;
    }
    lastTop = scroller.scrollTop;
    lookAround();
  }

  const resizes = new ResizeObserver(settle);
  resizes.observe(scroller);
  scroller.addEventListener("scroll", lookAround, { passive: true });
  const stopRemembering = feed.store.subscribe(remember);
  const stopFeed = feed.start(() => {
    remember();
    return { following, screenful: Math.ceil(scroller.clientHeight / LEAST_LINE_HEIGHT) + 10 };
  });
  onFollowing(following);

  return {
    settle,
    async toEnd() {
      if (feed.store.getState().page?.newer) await feed.toEnd();
      follow(true);
      settle();
    },
    stop() {
      resizes.disconnect();
      scroller.removeEventListener("scroll", lookAround);
      stopRemembering();
      stopFeed();
    },
  };
}

/** While a stage has the class `waits` and not the focus, the wheel scrolls the page. embed.css does so for touches. */
export function waitForClick(stage: HTMLElement, focus: () => void): void {
  const isWaiting = () => stage.matches(".waits:not(:focus-within)");
  const keepFromMap = (event: Event) => {
    if (isWaiting()) event.stopPropagation();
  };
  stage.addEventListener("wheel", keepFromMap, { capture: true, passive: true });
  stage.addEventListener("click", () => {
    if (isWaiting()) focus();
  });
}

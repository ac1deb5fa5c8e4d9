/** Opens the page's one file input. */
export function pickFiles(): void {
  document.querySelector<HTMLInputElement>('input[type=file]')?.click();
}

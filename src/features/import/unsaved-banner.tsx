export function UnsavedBanner() {
  return null;
}

const LOCAL = /^(localhost|[\d.]+)(:\d+)?(\/|$)/i;

/** The web address that a spelled text means. Throws if it means none. */
export function toUrl(spelled: string): string {
  const text = spelled.trim();
  const hasScheme = /^[a-z][a-z\d+.-]*:(?!\d+(\/|$))/i.test(text);
  const address = hasScheme ? text : `${LOCAL.test(text) ? "http" : "https"}://${text}`;
  try {
    const url = new URL(address);
    if (/^https?:$/.test(url.protocol) && !url.host.includes("%")) return url.href;
  } catch {
    // Told below.
  }
  throw new Error(`“${text}” is not a web address. Spell one like example.org.`);
}

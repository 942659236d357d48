// What a typed number can mean, as the server reads it in apps/core/typed_numbers.py.

/** None, one, or for "1.200" in German and "1,200" in English both 1.2 and 1200. */
export function readings(text, language) {
  const typed = text.replace("−", "-");
  const plain = typed.replace(",", ".");
  if (!/^-?(\d+\.?\d*|\.\d+)$/.test(plain)) return [];
  const mark = /^-?[1-9]\d{0,2}([.,])\d{3}$/.exec(typed)?.[1];
  return mark === (language === "de" ? "." : ",") ? [+plain, +plain.replace(".", "")] : [+plain];
}

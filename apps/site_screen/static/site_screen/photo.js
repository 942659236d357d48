// A photo, drawn anew as a JPEG that a weak signal can carry. A ticket's small print stays legible.
const LONGEST_SIDE = 2000;
const MOST_CHARACTERS = 1_500_000;

/** In Base64. Rejects whatever is no raster image. */
export async function shrunk(file) {
  const bitmap = await createImageBitmap(file);
  for (let side = LONGEST_SIDE; ; side *= 0.8) {
    const scale = Math.min(side / Math.max(bitmap.width, bitmap.height), 1);
    const [width, height] = [bitmap.width, bitmap.height].map((length) => Math.ceil(length * scale));
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    const pen = Object.assign(canvas.getContext("2d"), { fillStyle: "#fff" });
    pen.fillRect(0, 0, width, height);
    pen.drawImage(bitmap, 0, 0, width, height);
    const encoded = canvas.toDataURL("image/jpeg", 0.8).split(",")[1];
    if (encoded.length <= MOST_CHARACTERS) return encoded;
  }
}

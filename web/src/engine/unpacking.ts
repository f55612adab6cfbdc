import { XzReadableStream } from "xz-decompress";

export type Bytes = Uint8Array<ArrayBuffer>;

/** By its first bytes, since a host may have packed or unpacked it on the way. */
export async function unpacked(stream: ReadableStream<Bytes>): Promise<ReadableStream<Bytes>> {
  const [ahead, whole] = stream.tee();
  const reader = ahead.getReader();
  const first = (await reader.read()).value?.[0];
  reader.cancel().catch(() => "the other branch reports it");
  if (first === 0x1f) return unpacked(whole.pipeThrough(new DecompressionStream("gzip")));
  return first === 0xfd ? (new XzReadableStream(whole) as ReadableStream<Bytes>) : whole;
}

export const bytesOf = async (stream: Promise<ReadableStream<Bytes>>): Promise<Bytes> =>
  new Uint8Array(await new Response(await stream).arrayBuffer());

declare module '@cornerstonejs/codec-openjpeg/decode' {
  export interface J2KDecoder {
    getEncodedBuffer(length: number): Uint8Array;
    decode(): void;
    getDecodedBuffer(): Uint8Array;
    delete(): void;
  }
  export interface OpenJpeg {
    J2KDecoder: new () => J2KDecoder;
  }
  export default function load(options: { print(): void; printErr(): void }): Promise<OpenJpeg>;
}

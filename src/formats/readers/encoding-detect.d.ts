declare module 'encoding-japanese/src/encoding-detect.js' {
  export function isUTF8(bytes: Uint8Array): boolean;
}

export interface PictureSize {
  height: number;
  width: number;
}

/** A picture as a dataset stores it. */
export interface Picture extends PictureSize {
  /** A JPEG or PNG file with three channels of eight bits. */
  bytes: Uint8Array;
}

/** What the storm knows about the request that the hand is taking, and about the faults so far. */
export interface Circumstances {
  sentMs(): number;
  /** How much longer than usual the driver may take, because replies have been late. */
  slownessMs(): number;
  /** True if the hand rebooted between the driver's look at its limits and this request, which no driver can see. */
  isRightAfterReboot(): boolean;
  /** When the driver will have recovered from all faults so far. */
  calmAtMs(): number;
}

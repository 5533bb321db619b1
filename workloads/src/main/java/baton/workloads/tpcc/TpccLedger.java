package baton.workloads.tpcc;

/** What one worker's committed transactions did. */
final class TpccLedger {
    long payments;
    long centsPaid;
    long ordersPlaced;
    long linesOrdered;
    long stockTaken;
    long ordersDelivered;
}

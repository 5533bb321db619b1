package baton.cli.report;

import baton.cli.chart.Units;

/** The means over a point's repeats that need no figure: a column each in the close-up's table, and in the CSV. */
enum Detail {
    RUNNING("running", "workers running", false),
    WRITE_WAIT("survey.write_wait", "time blocked by write-write conflicts", true),
    ABORTED("survey.aborted", "transactions that aborted", true),
    RE_UPDATING("survey.re_updating", "transactions that updated a row twice", true),
    OFFERED("arrivals.offered", "arrivals", false),
    BACKLOG("arrivals.backlog", "backlog at the end", false),
    IDLE("arrivals.idle", "time idle", true);

    private final String column;
    private final String head;
    private final boolean share;

    Detail(String column, String head, boolean share) {
        this.column = column;
        this.head = head;
        this.share = share;
    }

    String column() {
        return column;
    }

    String head() {
        return head;
    }

    /** NaN if the runs lack it. */
    double of(Cell cell) {
        return cell.runs().mean("/" + column.replace('.', '/'));
    }

    String text(Cell cell) {
        double value = of(cell);
        if (Double.isNaN(value)) {
            return "";
        }
        return share ? Units.percent(value) : Units.amount(value);
    }
}

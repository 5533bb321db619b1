package baton.engine.point;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** A reason to distrust a result's figures. Scripts rely on the code, and people read the message. */
public record Warning(String code, String message) {
    public static final String IGNORED_INPUT = "ignored-input";
    public static final String SHADOWED = "shadowed";

    public void addTo(ObjectNode result) {
        result.withArrayProperty("warnings").addObject().put("code", code).put("message", message);
    }
}

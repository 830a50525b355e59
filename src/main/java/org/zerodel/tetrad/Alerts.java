package org.zerodel.tetrad;

import edu.cmu.tetrad.util.TetradLogger;
import java.awt.EventQueue;
import java.awt.Frame;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import javax.swing.JDialog;
import javax.swing.JOptionPane;

/**
 * Tells Tetrad's user that the search now running was set up to give a wrong graph. The GUI hides its log, so there it
 * also opens a window, which stops nothing. Thread-safe.
 */
public final class Alerts {
    private static final String TITLE = "ZeroDel warning";

    /** A bootstrap says the same thing for each resample. Used on the event thread only. */
    private static final Map<String, JDialog> SHOWN = new HashMap<>();

    private Alerts() {}

    public static void raise(String message) {
        TetradLogger.getInstance().log(TITLE + ": " + message);
        if (hasEventThread()) {
            EventQueue.invokeLater(() -> Arrays.stream(Frame.getFrames())
                    .filter(Frame::isShowing)
                    .findFirst()
                    .ifPresent(frame -> show(frame, message)));
        }
    }

    /** Asked without touching AWT, whose start can hang Python on macOS and fails where the display is gone. */
    private static boolean hasEventThread() {
        return Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().startsWith("AWT-EventQueue"));
    }

    private static void show(Frame owner, String message) {
        SHOWN.computeIfAbsent(message, unused -> dialog(owner, message)).setVisible(true);
    }

    private static JDialog dialog(Frame owner, String message) {
        String wrapped = message.replaceAll("(.{1,80})(?: |$)", "$1\n").strip();
        JDialog dialog = new JOptionPane(wrapped, JOptionPane.WARNING_MESSAGE).createDialog(owner, TITLE);
        dialog.setModal(false);
        // Or the dialog with the Stop button would block it.
        dialog.setModalExclusionType(JDialog.ModalExclusionType.APPLICATION_EXCLUDE);
        return dialog;
    }
}

/**
 * The detection problem, the detector interface, and what a plug-in needs to register a detector.
 *
 * <p>Packages named {@code internal} are no API and change without notice.
 */
package mimosim.detector;

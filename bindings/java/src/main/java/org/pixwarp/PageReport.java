package org.pixwarp;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What became of one page. */
public final class PageReport {
  /** In the order of the C API's codes. */
  public enum Result {
    /** It has new pixels. */
    CHANGED,
    /** It needed no change, though another format may have had it coded again. */
    KEPT,
    /** It is copied as it was; see {@link PageReport#error}. */
    FAILED
  }

  private final int index;
  private final int pageCount;
  private final Result result;
  private final Correction correction;
  private final List<String> warnings;
  private final String error;

  PageReport(PreparedPage page, int pageCount) {
    this.index = CApi.pixwarpPageGetIndex(page);
    this.pageCount = pageCount;
    this.result = Result.values()[CApi.pixwarpPageGetResult(page) - CApi.PIXWARP_PAGE_CHANGED];
    this.correction = CApi.pixwarpPageGetCorrection(page);
    Stream<String> own =
        IntStream.range(0, CApi.pixwarpPageGetWarningCount(page)).mapToObj(i -> CApi.pixwarpPageGetWarning(page, i));
    this.warnings = Stream.concat(Stream.of(page.readingWarning), own).filter(text -> !text.isEmpty()).toList();
    this.error = CApi.pixwarpPageGetError(page);
  }

  /** In its document, from 0. */
  public int index() {
    return index;
  }

  /** Of its document. */
  public int pageCount() {
    return pageCount;
  }

  /** Whether it was changed, kept or failed. */
  public Result result() {
    return result;
  }

  /** What the job found and did. Empty if the page failed, was only copied, or has your own pixels. */
  public Optional<Correction> correction() {
    return Optional.ofNullable(correction);
  }

  /** Slight damage, and whatever of the original could not be carried. */
  public List<String> warnings() {
    return warnings;
  }

  /** Why it failed, if it did. */
  public Optional<String> error() {
    return error.isEmpty() ? Optional.empty() : Optional.of(error);
  }

  @Override
  public String toString() {
    return "PageReport[index=" + index + ", result=" + result
        + (correction == null ? "" : ", " + correction)
        + (warnings.isEmpty() ? "" : ", warnings=" + warnings)
        + (error.isEmpty() ? "" : ", error=" + error) + "]";
  }
}

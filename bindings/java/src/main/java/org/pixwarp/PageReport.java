package org.pixwarp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What became of one page, or of one part of a page that was split. */
public final class PageReport {
  /** In the order of the C API's codes. */
  public enum Result {
    /** It has new pixels. */
    CHANGED,
    /** It needed no change, though another format may have had it encoded again. */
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
  private final int part;
  private final List<PageReport> parts;
  private final String output;
  private final int outputIndex;

  private PageReport(PreparedPage page, int pageCount, int part, List<PageReport> parts) {
    this.index = CApi.pixwarpPageGetIndex(page);
    this.pageCount = pageCount;
    this.result = Result.values()[CApi.pixwarpPageGetResult(page) - CApi.PIXWARP_PAGE_CHANGED];
    this.correction = CApi.pixwarpPageGetPartCorrection(page, part);
    this.warnings = IntStream.range(0, CApi.pixwarpPageGetWarningCount(page))
        .mapToObj(i -> CApi.pixwarpPageGetWarning(page, i))
        .toList();
    this.error = CApi.pixwarpPageGetError(page);
    this.part = part;
    this.parts = Collections.unmodifiableList(parts);
    this.output = CApi.pixwarpPageGetOutputName(page, part);
    this.outputIndex = CApi.pixwarpPageGetOutputIndex(page, part);
  }

  /** For its first part. */
  static PageReport of(PreparedPage page, int pageCount) {
    List<PageReport> parts = new ArrayList<>();
    for (int part = 0; part < CApi.pixwarpPageGetPartCount(page); part++) {
      parts.add(new PageReport(page, pageCount, part, parts));
    }
    return parts.get(0);
  }

  /** In its document, from 0. */
  public int index() {
    return index;
  }

  /** Of its document. */
  public int pageCount() {
    return pageCount;
  }

  /** From 0, and so 0 for a page that is whole. */
  public int part() {
    return part;
  }

  /** The reports of all the page's parts, this one among them. */
  public List<PageReport> parts() {
    return parts;
  }

  /** The file that it goes to, such as a-2.jpg. Empty for memory, or a file system other than the default. */
  public Optional<Path> output() {
    return output.isEmpty() ? Optional.empty() : Optional.of(Path.of(output));
  }

  /** Among that file's pages, from 0. */
  public int outputIndex() {
    return outputIndex;
  }

  /** Whether it was changed, kept or failed. */
  public Result result() {
    return result;
  }

  /** What the job found and did. Empty if the page failed, was only copied, or your function changed its size. */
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
    return "PageReport[index=" + index + (parts.size() > 1 ? ", part=" + part : "") + ", result=" + result
        + (correction == null ? "" : ", " + correction)
        + (warnings.isEmpty() ? "" : ", warnings=" + warnings)
        + (error.isEmpty() ? "" : ", error=" + error) + "]";
  }
}

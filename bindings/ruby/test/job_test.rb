# frozen_string_literal: true

require "timeout"
require_relative "helper"

class JobTest < PixwarpTest
  PAGES = 30

  def setup
    @folder = Pathname(Dir.mktmpdir)
    @book = @folder / "book.tif"
    (@out = @folder / "out.tif").write("old")
    PageWriter.open(@book) { |book| PAGES.times { |i| book << noise.tap { _1.resolution = [100 + i, 200] } } }
    Pixwarp.threads = 3
  end

  def teardown
    Pixwarp.threads = 0
    @folder.rmtree
  end

  def test_leaving_a_job_early_leaves_no_file_open
    GC.disable
    Job.keep.run(@book, @out) { break sleep(0.05) }
    assert_empty(Dir["/proc/self/fd/*"].select { File.identical?(_1, @book) })
  ensure
    GC.enable
  end

  def test_only_the_pages_that_fit_the_memory_budget_are_in_hand
    Pixwarp.memory_budget = 2**20
    steps = []
    Job.new { |_, index| steps.push(index) && nil }.run(@book, @out) { steps << _1.index }
    assert_equal [2**20, (0...PAGES).flat_map { [_1, _1] }], [Pixwarp.memory_budget, steps]
  ensure
    Pixwarp.memory_budget = 0
  end

  def test_a_document_is_described_and_read_from_many_threads
    Document.open(StringIO.new(@book.binread)) do |document|
      assert_equal [:tiff_deflate, 37, 21, :gray, 8, 1, [102, 200]], document.describe(2).to_a
      assert_nil document.metadata(0, :icc)
      assert_equal [*100...130], Array.new(PAGES) { |i| Thread.new { document.read(i).resolution.first } }.map(&:value)
      assert_equal PAGES, document.each_page.count
    end
  end

  def test_reports_come_in_order_on_the_calling_thread
    shown = []
    reports = Job.rotate(degrees: 90).run(@book, @out) { shown << [_1.index, _1.page_count, Thread.current] }
    assert_equal Array.new(PAGES) { [_1, PAGES, Thread.current] }, shown
    assert_equal [20, 0], reports[7].correction.transform.apply([0, 0]).to_a
    assert_same_pixels noise.rotate_quarters(1), Pix.read(@out, page: 7)
  end

  def test_a_block_runs_side_by_side_and_may_keep_a_page
    gate = Thread::Queue.new
    job = Job.new do |page, index|
      index.zero? ? gate.pop : gate.push(index)
      [page.invert, page.dup, page.tap { page[0, 0] ^= 1 }][index]
    end
    assert_equal %i[changed kept changed kept], Timeout.timeout(30) { job.run(@book, @out) }.first(4).map(&:result)
    assert_same_pixels noise.invert, Pix.read(@out)
  end

  def test_a_damaged_page_is_reported_and_never_reaches_the_block
    @book.binwrite("\xff" * 90, 8)
    reports = Job.new(&:invert).run(@book, @out)
    assert_equal [true, true], [reports[0].failed?, reports[1].changed?]
    assert_includes reports[0].error, "damaged"
    assert_refused(:format, "page 1") { Document.open(@out) { _1.read(0) } }
  end

  def test_break_or_an_exception_leaves_the_old_file_and_no_thread
    threads = Thread.list.size
    assert_silent do
      assert_equal 3, Job.scale(2).run(@book, @out) { break _1.index if _1.index == 3 }
      assert_raises(ZeroDivisionError) { Job.new { |_, index| nil if 1 / (index - 9) }.run(@book, @out) }
      assert_raises(TypeError) { Job.new { 7 }.run(@book, @out) }
    end
    assert_equal ["old", 2, threads], [@out.read, @folder.children.size, Thread.list.size]
  end

  def test_ctrl_c_ends_a_job_and_leaves_the_old_file
    script = "trap(:INT, 'DEFAULT'); Job.scale(60).run(*ARGV) { puts _1.index; $stdout.flush }"
    IO.popen([*ruby_running(script), @book.to_s, @out.to_s], err: File::NULL) do |child|
      child.gets
      Process.kill(:INT, child.pid)
      assert_operator child.readlines.size, :<, PAGES - 1
    end
    assert_equal ["old", 2], [@out.read, @folder.children.size]
  end

  def test_a_writer_takes_pages_in_any_order_and_format
    document = Document.open(@book)
    DocumentWriter.open(stream = StringIO.new("".b), format: :tiff_lzw) do |writer|
      [[5], [1, Job.scale_to(width: 74)], [0, noise(1)]].each { writer.add(document, *_1) }
    end
    result = Document.decode(stream.string)
    assert_equal [:tiff_lzw, 37, 21, :gray, 8, 1, [105, 200]], result.describe(0).to_a
    assert_equal [202, 400], result.describe(1).resolution
    assert_same_pixels noise(1), result.read(2)
  end

  def test_quality_counts_for_jpeg_in_a_tiff
    assert_operator noise.encode(:tiff_jpeg, quality: 20).size, :<, noise.encode(:tiff_jpeg).size
    noise.write(@out, format: :tiff_jpeg, quality: 20)
    assert_equal noise.encode(:tiff_jpeg, quality: 20), @out.binread
  end
end
